// Rules that hand a value on to something that may run it: shown against real shells.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Template } from '../../../src/cli/plumbing/template.ts';
import { folderWith } from '../run.js';

/** `X` is a placeholder in some kind of quotes, and `@` a variable's `$`, which keeps the linter calm. */
const COMMANDS = [
  'echo X',
  'eval echo X',
  '@SHELL -c "echo %U"',
  '"@{SHELL:-sh}" -c "echo %U"',
  'env @SHELL -c echo\\ X',
  'e=eval; @e echo X',
  'ev""al echo X',
  '\\eval echo X',
  '/bin/s? -c "echo "X',
  'other -c "echo %U"',
  'other -ec "echo "X',
  'f() { eval "echo @1"; }; f X',
  'f() { echo echo X; }; f | sh',
  'g() { sh; }; echo echo X | g',
  'echo echo X | sh',
  'echo echo X | cat | env @SHELL',
  'echo X | { read -r u; eval "echo @u"; }',
  'echo X | while read -r u; do sh -c "echo @u"; done',
  'echo X | xargs -I + sh -c "echo +"',
  'echo X | xargs -I + other -c "echo +"',
  'echo echo X | . /dev/stdin',
  'u=X; eval "echo @u"',
  'export u=X; sh -c "echo @u"',
  `u=X sh -c 'eval "echo @u"'`,
  'for u in X; do other -c "echo @u"; done',
  'set -- X; eval "echo @1"',
  ': @{u:=%U}; eval "echo @u"',
  ': X; eval "echo @URISCAN_HREF"',
  'echo echo X > f; sh f',
  'echo echo X | tee f; . ./f',
  `sh -c 'eval "echo @1"' sh X`,
  `sh -c 'echo "echo @1" | sh' sh X`,
  `sh -c 'echo "@1"' sh X`,
  'trap "echo %U" EXIT',
  'eval "@(echo echo X)"',
  'sh -c "@(echo echo X)"',
  'u=X; echo "@u"',
  'echo X | cat',
  'echo echo X',
].map((command) => command.replaceAll('@', '$'));

const SETTINGS = [
  (command) => command,
  (command) => `true && ${command}`,
  (command) => `false || ${command} 2>/dev/null`,
  (command) => `{ ${command}; }`,
  (command) => `( ${command} )`,
  (command) => `if true; then ${command}; fi`,
  (command) => `for i in 1; do ${command}; done`,
  (command) => `case x in x) ${command};; esac`,
  (command) => `echo "$(case x in x) ${command};; esac)"`,
  (command) => `echo "$( ${command} )"`,
  (command) => `echo \`${command}\``,
  (command) => `{ ${command}; } | sh`,
  (command) => `( ${command} ) | cat`,
  (command) => `if true; then ${command}; fi | "$SHELL"`,
  (command) => `v=$( ${command} ); eval "$v"`,
  (command) => `h() { ${command}; }; h`,
];

const VALUES = [
  'x://h/a;touch made',
  'x://h/$(touch made)',
  "x://h/';touch made;'",
  'x://h/";touch made;"',
  'x://h/a>made',
];

const rules = fc
  .tuple(
    fc.constantFrom(...COMMANDS),
    fc.constantFrom('%U', "'%U'", '"%U"'),
    fc.array(fc.constantFrom(...SETTINGS), { maxLength: 3 }),
  )
  .map(([command, place, settings]) =>
    settings.reduce((rule, setting) => setting(rule), command.replace(/\bX\b/g, place)),
  );

function accepted(rule, value) {
  try {
    return new Template(rule).bind((component) => (component === 'href' ? value : null));
  } catch {
    return undefined;
  }
}

test.each(['/bin/sh', '/bin/bash'].filter(existsSync))(
  'in %s, a generated rule refuses a value or does not run it',
  (shell) => {
    const cwd = folderWith({ 'bin/other': '#!/bin/sh\nexec sh "$@"\n' });
    const runs = ({ script, variables }) => {
      const env = { PATH: `${cwd}/bin:/usr/bin:/bin`, SHELL: '/bin/sh', ...variables };
      spawnSync(shell, ['-c', script], { cwd, env, stdio: 'ignore' });
      const made = existsSync(join(cwd, 'made'));
      rmSync(join(cwd, 'made'), { force: true });
      return made;
    };
    const seen = { accepted: 0, rightlyRefused: 0 };
    fc.assert(
      fc.property(rules, fc.constantFrom(...VALUES), (rule, value) => {
        const invocation = accepted(rule, value);
        if (invocation) seen.accepted++;
        // The same script with the value forced in shows that the rules are a danger at all.
        else if (seen.rightlyRefused < 30 && accepted(rule, 'x:a'))
          seen.rightlyRefused += runs({ ...accepted(rule, 'x:a'), variables: { URISCAN_HREF: value } });
        return !invocation || !runs(invocation);
      }),
    );
    expect([seen.accepted > 20, seen.rightlyRefused]).toEqual([true, 30]);
  },
);

test.each([
  `perl -e 'print("%U")'`,
  'python3 -c %Ux',
  'xterm -e "w3m %U"',
  'term --command="w3m %U"',
  'tmux new-window "w3m %U"',
  `awk '/%U/' file`,
  '$BROWSER %U',
  'echo %U | ssh host',
  'echo %U | python3',
  'sh <<< %U',
  'sh <(echo %U)',
  '[[ %U -eq 1 ]]',
  'GIT_SSH_COMMAND="ssh %U" git pull',
])('%s takes only plain values', (rule) => {
  expect([accepted(rule, 'x:a;b'), accepted(rule, 'x:a/b')?.variables]).toEqual([undefined, { URISCAN_HREF: 'x:a/b' }]);
});

test.each(['sh -c %U', 'eval %U', 'bash -lc "%U --help"'])(
  '%s takes no value, which would choose the program',
  (rule) => {
    expect(accepted(rule, '/bin/true')).toBeUndefined();
  },
);

const EXAMPLES = [...readFileSync('examples/uristart.conf', 'utf8').matchAll(/^(?!#).*?:\t(.*%U.*)$/gm)].map(
  ([, rule]) => rule,
);

test.each([
  ...EXAMPLES,
  'xterm -title "Page %U" -e w3m %U',
  "curl -H 'Referer: %U' -o ~/page '%U' && notify-send 'Got %U' || echo no",
  'mpv --title="$USER" %U >/dev/null 2>&1 &',
  'if [ -n "$DISPLAY" ]; then firefox %U; else w3m %U; fi',
  `u=%U sh -c 'curl "$u" | less'`,
  'say() { echo done; }; curl %U; say',
  'python3 open.py %U',
  'awk -v u=%U -f script',
  'tmux new-window w3m %U',
  'curl %U | jq . | sed s/a/b/ | less',
])('%s takes any value', (rule) => expect(accepted(rule, 'x:a?b&c;d')).toBeDefined());
