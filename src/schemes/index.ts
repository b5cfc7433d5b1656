export { type DataUri, parseDataUri } from './data.js';
export { type FilePathOptions, fromFilePath, toFilePath } from './file.js';
export { type Mailto, parseMailto } from './mailto.js';
export { parseUrn, type Urn } from './urn.js';
