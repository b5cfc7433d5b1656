import { engine, iriReference, isValidUri, normalizeIri, parseIri, resolveIri, toIri, toUri, UriError } from 'uriscan';
import { byId, element, visible } from './dom.js';

const PARTS = ['scheme', 'userinfo', 'host', 'port', 'path', 'query', 'fragment'];

function syntaxErrorOf(text) {
  try {
    parseIri(text);
    return null;
  } catch (error) {
    if (error instanceof UriError) return error;
    throw error;
  }
}

/** The text as [class, piece] pairs. A reference's parts are as written, so their lengths place them. */
function piecesOf({ scheme, authority, userinfo, host, port, path, query, fragment }) {
  const part = (name, value, before = '', after = '') =>
    value === null
      ? []
      : [
          ['', before],
          [name, value],
          ['', after],
        ];
  return [
    ...part('scheme', scheme, '', ':'),
    ...part('', host === null ? authority : '', '//'),
    ...part('userinfo', userinfo, '', '@'),
    ...part('host', host),
    ...part('port', port, ':'),
    ...part('path', path),
    ...part('query', query, '?'),
    ...part('fragment', fragment, '#'),
  ];
}

function showColours(text, error) {
  // What comes before the first fault needs no repair, so it keeps its length.
  const sound = error ? text.slice(0, error.index ?? 0) : text;
  const nodes = piecesOf(iriReference(sound)).map(([name, piece]) => element('span', name, piece));
  if (error) {
    const [fault = '', ...rest] = text.slice(sound.length);
    nodes.push(element('mark', '', fault), rest.join(''));
  }
  byId('coloured').replaceChildren(...nodes);
}

function cell(compute) {
  if (!compute) return element('td', 'none', 'no such form');
  try {
    return element('td', '', visible(compute()));
  } catch (error) {
    return element('td', 'bad', error instanceof UriError ? error.message : 'refused');
  }
}

function showForms(text, base) {
  const forms = [
    ['Normalized', () => normalizeIri(text), () => new URL(text).href],
    ['Resolved', () => resolveIri(base, text), () => new URL(text, base).href],
    ['As a URI', () => toUri(text), () => new URL(text).href],
    ['As an IRI', () => toIri(text)],
  ];
  const rows = forms.map(([name, ours, theirs]) =>
    element('tr', '', Object.assign(element('th', '', name), { scope: 'row' }), cell(ours), cell(theirs)),
  );
  byId('forms').tBodies[0].replaceChildren(...rows);
}

function update() {
  const text = byId('uri').value;
  const error = syntaxErrorOf(text);
  const reference = iriReference(text);
  showColours(text, error);
  showForms(text, byId('base').value);
  const kind = `${isValidUri(text) ? 'URI' : 'IRI'}${reference.scheme === null ? ' reference (relative)' : ''}`;
  Object.assign(byId('verdict'), { textContent: error?.message ?? `A valid ${kind}.`, className: error ? 'bad' : '' });
  byId('uri').ariaInvalid = `${error !== null}`;
  const present = PARTS.filter((name) => reference[name] !== null);
  byId('parts').replaceChildren(
    ...present.map((name) =>
      element('div', '', element('dt', '', name), element('dd', name, visible(reference[name]) || '(empty)')),
    ),
  );
}

byId('engine').textContent = engine();
for (const id of ['uri', 'base']) byId(id).addEventListener('input', update);
byId('uri').addEventListener('keydown', (event) => {
  if (event.key === 'Enter' && !event.isComposing) event.preventDefault();
});
update();
