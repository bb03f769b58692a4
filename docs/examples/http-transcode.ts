import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import { openInput, openOutput } from 'av-format';

async function transcodeUpload(request: IncomingMessage, response: ServerResponse) {
  await using input = await openInput(request, { openTimeout: 600, readTimeout: 60 });
  await using output = await openOutput(response, { format: 'mp4', startTime: input.startTime });
  response.setHeader('content-type', 'video/mp4');

  const settings = { height: 360, format: 'yuv420p', options: { preset: 'veryfast' } } as const;
  const sound = input.streams.best('audio');
  await Promise.all([
    output.addStream('libx264', settings).writeAll(input.decode('video')),
    sound && output.addStream('aac').writeAll(input.decode(sound)),
  ]);
  await output.finish();
}

/** Answers an uploaded video with a 360p MP4 of it, which starts while the upload is still coming. */
export const server = createServer((request, response) => {
  transcodeUpload(request, response).catch((error) => {
    // A response that had begun has been cut off, so that the client cannot take it for whole.
    if (!response.headersSent) response.writeHead(422, { 'content-type': 'text/plain' }).end(error.message);
  });
});
