/** Above the size that V8 keeps inside its own heap. */
const SMALLEST_BUFFER = 128;

/**
 * Call it before handing out views of native memory. V8 looks whether young buffers are due for a quick collection
 * only when it allocates one itself. Ours would wait for a full collection, which takes far longer, while the decoder
 * fills fresh pages.
 */
export function offerCollection(): void {
  void new ArrayBuffer(SMALLEST_BUFFER);
}
