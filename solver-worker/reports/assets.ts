export interface Fonts {
  regular: Buffer;
  bold: Buffer;
}

export const FONT_FAMILY = 'DejaVu Sans Condensed';

/** A file imported `?inline` arrives as a base64 data: address. */
export const bytesOf = ({ default: address }: { default: string }): Buffer =>
  Buffer.from(address.slice(address.indexOf(',') + 1), 'base64');

export async function loadFonts(): Promise<Fonts> {
  return {
    regular: bytesOf(await import('dejavu-fonts-ttf/ttf/DejaVuSansCondensed.ttf?inline')),
    bold: bytesOf(await import('dejavu-fonts-ttf/ttf/DejaVuSansCondensed-Bold.ttf?inline')),
  };
}
