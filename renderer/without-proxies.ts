/** A copy that can cross IPC, which a Vue proxy cannot. Typed arrays are passed on as they are. */
export function withoutProxies<Value>(value: Value): Value {
  if (typeof value !== 'object' || value === null || ArrayBuffer.isView(value)) return value;
  if (Array.isArray(value)) return value.map(withoutProxies) as Value;
  return Object.fromEntries(Object.entries(value).map(([key, entry]) => [key, withoutProxies(entry)])) as Value;
}
