import { isUtf8 } from 'node:buffer';
import { type Chunks, cleanText, Lookahead, loadTextFile, loadTextStream, localPathOf } from 'av-convert/internal';
import type { Command } from '../common/index.js';
import { textOptionsOf, warnOfText } from '../common/text.js';
import type { Settings } from './settings.js';

/** What to read in place of the input's URL, if anything. */
export interface StandIn {
  chunks: Chunks | undefined;
  /** Of the file that it stands for. */
  size?: number | undefined;
  /** Whether a code page has been converted, so that no decoder should do so again. */
  isUnicode?: boolean;
}

/** Puts a clean copy in the place of a text file that FFmpeg would refuse or misread. */
export async function withCleanText(
  command: Command,
  { inputFormat, decoderOptions }: Settings,
  { url, stdin, decodes }: { url: string; stdin: Chunks | undefined; decodes: boolean },
): Promise<StandIn> {
  const [ahead, path] = [stdin && new Lookahead(stdin), localPathOf(url)];
  const wanted = { format: inputFormat, file: url };
  const loaded = ahead ? await loadTextStream(ahead, wanted) : path && (await loadTextFile(path, wanted));
  if (!loaded) return { chunks: ahead };
  const options = textOptionsOf(command);
  const hasCharset = decoderOptions.some(({ name }) => name === 'sub_charenc');
  // Packets are shown as they are stored, so only a decoder minds their code page.
  const isUnread = !decodes && !['ffmetadata', 'concat'].includes(loaded.format) && !options.textEncoding;
  const { bytes, report } = cleanText(loaded, {
    ...options,
    file: url,
    keepsCodePage: hasCharset || (isUnread && !isUtf8(loaded.bytes)),
  });
  if (report.unclear && decodes && loaded.format !== 'concat') throw report.unclear;
  if (report.unclear) command.log.warning(report.unclear.message);
  warnOfText(command, url, report);
  const isUnicode = report.encoding !== undefined;
  if (bytes === loaded.bytes) return { chunks: ahead, isUnicode };
  const unread = [bytes];
  return { chunks: { next: async () => unread.pop(), release() {} }, size: ahead ? undefined : report.size, isUnicode };
}
