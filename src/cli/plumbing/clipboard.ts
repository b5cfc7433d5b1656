import { Failure } from '../failure.js';
import { isOnPath, runShell } from './run.js';

interface Tool {
  /** The variable that shows that its display is there. */
  needs?: string;
  copy: string;
  paste: string;
}

const TOOLS: Tool[] = [
  { needs: 'WAYLAND_DISPLAY', copy: 'wl-copy', paste: 'wl-paste --no-newline' },
  { needs: 'DISPLAY', copy: 'xclip -selection clipboard', paste: 'xclip -selection clipboard -o' },
  { needs: 'DISPLAY', copy: 'xsel --clipboard --input', paste: 'xsel --clipboard --output' },
  { copy: 'pbcopy', paste: 'pbpaste' },
];

function commandFor(operation: 'copy' | 'paste'): string | undefined {
  const usable = (tool: Tool): boolean =>
    (!tool.needs || !!process.env[tool.needs]) && isOnPath(tool[operation].split(' ')[0]);
  return process.env[`URISCAN_${operation.toUpperCase()}`] || TOOLS.find(usable)?.[operation];
}

/** Empty if there is no clipboard, or nothing on it. */
export async function paste(): Promise<string> {
  const command = commandFor('paste');
  if (!command) return '';
  const { code, output } = await runShell(
    { script: `exec 2>/dev/null; ${command}`, variables: {} },
    { input: [], captureOutput: true },
  );
  return code === 0 ? output : '';
}

/** Returns the tool's exit code. */
export async function copy(text: string): Promise<number> {
  const script = commandFor('copy');
  if (!script)
    throw new Failure('there is no clipboard tool: install wl-clipboard, xclip or xsel, or set URISCAN_COPY');
  return (await runShell({ script, variables: {} }, { input: [Buffer.from(text)] })).code;
}
