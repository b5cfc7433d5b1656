// Shell globs over plain text: `*`, `?`, `[a-z]`, `[!a-z]` and `\` to quote. Unlike in file globs, `/` and `.` are
// ordinary characters. A regular expression with many `.*` can take polynomial time; this is pattern times text.

type Token = '*' | ((character: string) => boolean);

function bracketTest(set: string): Token {
  const negated = /^[!^]/.test(set);
  const ranges = [...set.slice(negated ? 1 : 0).matchAll(/(.)(?:-(.))?/gsu)];
  return (character) => ranges.some(([, first, last = first]) => character >= first && character <= last) !== negated;
}

function tokenize(glob: string): Token[] {
  return [...glob.matchAll(/\[([!^]?.[^\]]*)\]|\\?(.)/gsu)].map(([text, set, literal]): Token => {
    if (text === '*') return '*';
    if (text === '?') return () => true;
    return set === undefined ? (character) => character === literal : bracketTest(set);
  });
}

export function compileGlob(glob: string): (text: string) => boolean {
  const tokens = tokenize(glob);
  return (text) => {
    const characters = [...text];
    let next = 0;
    // On a mismatch only the last star takes one more character: earlier stars never need to.
    let star = -1;
    let starEnd = 0;
    for (let index = 0; index < characters.length; ) {
      const token = tokens[next];
      if (token === '*') {
        star = next++;
        starEnd = index;
      } else if (token?.(characters[index])) {
        next++;
        index++;
      } else if (star < 0) {
        return false;
      } else {
        next = star + 1;
        index = ++starEnd;
      }
    }
    return tokens.slice(next).every((token) => token === '*');
  };
}
