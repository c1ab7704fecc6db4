// The child process of linter.js: lints each folder that it is sent, and answers with ESLint's messages.
import path from 'node:path';
import { createESLint } from '../support/project.js';

process.on('message', async ({ dir, names }) => {
  try {
    const results = await createESLint(dir).lintFiles(names);
    const messages = results.flatMap(({ filePath, messages }) =>
      messages.map((message) => ({ ...message, file: path.relative(dir, filePath) })),
    );
    process.send({ messages });
  } catch (error) {
    process.send({ failure: `The linter threw: ${error.stack}` });
  }
});
process.on('disconnect', () => process.exit());
