/**
 * The length that a classic netCDF file should have. The netCDF library reads past the end of one
 * that was cut short as if it held zeros.
 */

/** The bytes in a value of each of netCDF's types. */
const TYPE_BYTES = [0, 1, 1, 2, 4, 4, 8, 1, 2, 4, 8, 8];

/** Where the last value ends, going by the header. Throws a `RangeError` if `head` ends within it. */
export function classicLength(head: Uint8Array): number {
  const view = new DataView(head.buffer, head.byteOffset, head.length);
  const version = head[3];
  let at = 4;
  const integer = (wide = false) =>
    wide ? Number(view.getBigUint64((at += 8) - 8)) : view.getUint32((at += 4) - 4);
  const count = () => integer(version === 5);
  const skip = (bytes: number) => void (at += Math.ceil(bytes / 4) * 4);
  function times<T>(length: number, item: () => T): T[] {
    const items = [];
    while (items.length < length) items.push(item());
    return items;
  }
  function named<T>(item: () => T): T[] {
    integer();
    return times(count(), () => (skip(count()), item()));
  }
  const attributes = () => named(() => skip((TYPE_BYTES[integer()] ?? 0) * count()));

  const records = count();
  const dimensions = named(count);
  attributes();
  const variables = named(() => {
    const shape = times(count(), () => dimensions[count()]);
    attributes();
    const bytes = shape.reduce((all, length) => all * (length || 1), TYPE_BYTES[integer()]);
    count();
    return { growing: shape[0] === 0, bytes, start: integer(version !== 1) };
  });
  const stride = variables.reduce((sum, it) => sum + (it.growing ? it.bytes : 0), 0);
  // A file that is being streamed does not say how many records it has.
  const known = records < 2 ** 32 - 1 ? records : 0;
  return variables.reduce(
    (most, { growing, bytes, start }) =>
      growing && !known
        ? most
        : Math.max(most, start + bytes + (growing ? (known - 1) * stride : 0)),
    at,
  );
}
