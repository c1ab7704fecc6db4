// The parser is native code that recurses, so text nested thousands deep would end the whole process.
import { createRequire } from 'node:module';

/** The parser takes this much nesting of any kind. */
const SAFE_DEPTH = 1_000;
const TOKEN = /[([{]|[)\]}]|[,;](?!\s*else\b)|[!~?+*/%|&^.=<>-]|\b(?:if|for|while|do|new|typeof|void|await)\b/g;

/** Errs on the high side: it counts operators in strings and comments too. */
function mayBeTooDeep(text: string): boolean {
  const outer: number[] = [];
  let depth = 0;
  for (TOKEN.lastIndex = 0; TOKEN.test(text);) {
    // Its last character tells a token's kind, and no match need be built for that.
    const token = text.charAt(TOKEN.lastIndex - 1);
    if (token === '(' || token === '[' || token === '{') outer.push(++depth);
    else if (token === ')' || token === ']' || token === '}') depth = outer.pop() ?? 0;
    else if (token === ',' || token === ';') depth = outer.at(-1) ?? 0;
    else depth++;
    if (depth > SAFE_DEPTH) return true;
  }
  return false;
}

const PROBE = `
const [parser, lang] = process.argv.slice(1);
require(parser).parseSync('probe', require('node:fs').readFileSync(0, 'utf8'), { lang });`;

/** Text that may be too deep is first parsed in a process of its own, to see whether that survives. */
export function wouldCrashParser(text: string, lang: string, parserPath: string): boolean {
  if (text.length < SAFE_DEPTH || !mayBeTooDeep(text)) return false;
  // Yarn's Plug'n'Play finds packages through these options.
  const options = process.versions.pnp ? process.env.NODE_OPTIONS : '';
  const env = { ...process.env, ELECTRON_RUN_AS_NODE: '1', NODE_OPTIONS: options };
  const { spawnSync } = createRequire(import.meta.url)('node:child_process') as typeof import('node:child_process');
  const { status } = spawnSync(process.execPath, ['-e', PROBE, parserPath, lang], { input: text, env });
  return status !== 0;
}
