// Applies text edits, and remembers where each piece came from, so that a finding can be traced to the original.

/** The new text is traced to `from`, an offset in the same file. */
export const replace = ([start, end], text, from = start) => ({ start, end, text, from });
export const insert = (offset, text, from) => replace([offset, offset], text, from);
export const around = ({ range }, before, after) => [insert(range[0], before), insert(range[1], after)];

/** Edits at one offset apply in the order given. */
export function piecesOf({ name, text }, edits) {
  const pieces = [];
  let done = 0;
  const copyUpTo = (end) => pieces.push({ text: text.slice(done, end), file: name, from: done, isCopy: true });
  for (const edit of edits.toSorted((a, b) => a.start - b.start || a.end - b.end)) {
    if (edit.start < done) throw new Error(`Edits overlap in ${name} at ${edit.start}`);
    copyUpTo(edit.start);
    pieces.push({ text: edit.text, file: name, from: edit.from });
    done = edit.end;
  }
  copyUpTo(text.length);
  return pieces;
}

/**
 * The result of a rewrite, from `{ name: pieces }` for the files that are new or changed: the `files`, and `originOf`,
 * which takes a `{ file, offset }` back to the program before.
 */
export function assemble(kept, piecesByFile) {
  const texts = Object.entries(piecesByFile).map(([name, pieces]) => [name, pieces.map(({ text }) => text).join('')]);
  function originOf(place) {
    let { offset } = place;
    for (const { text, file, from, isCopy } of piecesByFile[place.file] ?? []) {
      if (offset < text.length) return { file, offset: isCopy ? from + offset : from };
      offset -= text.length;
    }
    return place;
  }
  return { files: { ...kept, ...Object.fromEntries(texts) }, originOf };
}

export function editEach(files, sources, editsOf, rename = (name) => name) {
  const kept = Object.entries(files).filter(([name]) => !sources.some((source) => source.name === name));
  const edited = sources.map((source) => [rename(source.name), piecesOf(source, editsOf(source))]);
  return assemble(Object.fromEntries(kept), Object.fromEntries(edited));
}

export const unchanged = (files) => assemble(files, {});
