/** What the data classes need from the layers above them to show a picture in a notebook. */
export const notebook: { drawGrid?(grid: unknown): Promise<Uint8Array> } = {};
