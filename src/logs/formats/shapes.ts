import * as plan from '../../../assembly/shared/plan.js';
import type { CommonField } from './names.js';

/** What the engine does to the text of each common field, as the bits of assembly/shared/plan.ts. */
export const SHAPES: Record<CommonField, number> = {
  time: plan.JOINS_TIME,
  client: plan.ADDRESS,
  method: 0,
  status: 0,
  bytes: 0,
  referer: plan.NAMES_NULL,
  agent: plan.PROSE | plan.NAMES_NULL,
  vhost: plan.HOST_NAME,
};
