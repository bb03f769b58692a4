import { writeFileSync } from 'node:fs';
import { createError } from 'av-convert/internal';
import { toPath } from '../../common/io.js';
import { writeFailure } from '../../common/outputs.js';
import { type Context, label } from '../plan/context.js';
import { checkWritable } from './overwrite.js';

/** Does what `-dump_attachment` asks. With an empty name, a stream goes to the file that its own tag names. */
export async function dumpAttachments(context: Context): Promise<void> {
  for (const { settings, description, reference, file } of context.inputs.flatMap((input) => input.streams)) {
    const setting = settings.get('dump_attachment');
    if (!setting || context.globals.flag('explain')) continue;
    const bytes = await file.opened.handle.call((input) => input.extradata(description.index));
    if (bytes.length === 0) {
      context.command.log.warning(`Stream ${label(reference)} has nothing to dump`);
      continue;
    }
    const tagged = description.metadata.find(([key]) => key.toLowerCase() === 'filename')?.[1] ?? '';
    // The tag comes from the file, and must not reach outside the working folder.
    if (setting.value === '' && !/^[^./\\:][^/\\:]*$/.test(tagged)) {
      throw createError(
        'invalid-data',
        `Stream ${label(reference)} has no plain file name in its tags. Give ${setting.typed} one`,
      );
    }
    const path = setting.value || tagged;
    checkWritable(context, `file:${path}`);
    try {
      writeFileSync(toPath(path), bytes);
    } catch (thrown) {
      throw writeFailure(path, thrown);
    }
  }
}
