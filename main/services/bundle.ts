import fs from 'node:fs/promises';
import path from 'node:path';

const contentTypes = new Map([
  ['.html', 'text/html; charset=utf-8'],
  ['.js', 'text/javascript; charset=utf-8'],
  ['.css', 'text/css; charset=utf-8'],
  ['.json', 'application/json'],
  ['.svg', 'image/svg+xml'],
  ['.png', 'image/png'],
  ['.woff2', 'font/woff2'],
]);

const policy = [
  "default-src 'none'",
  "script-src 'self'",
  "style-src 'self' 'unsafe-inline'",
  "img-src 'self' data: blob:",
  "font-src 'self'",
  "connect-src 'self'",
  "base-uri 'none'",
  "form-action 'none'",
  "frame-ancestors 'none'",
];

export const securityHeaders = {
  'Content-Security-Policy': policy.join('; '),
  'Cross-Origin-Opener-Policy': 'same-origin',
  'Cross-Origin-Resource-Policy': 'same-origin',
  'Referrer-Policy': 'no-referrer',
  'X-Content-Type-Options': 'nosniff',
  'Cache-Control': 'no-store',
};

export interface BundleFile {
  contentType: string;
  bytes: Buffer<ArrayBuffer>;
}

/** The file of the built window that an address's path names; null if there is none, or it lies outside. */
export async function readBundleFile(distFolder: string, pathname: string): Promise<BundleFile | null> {
  const base = path.join(distFolder, 'renderer');
  try {
    const file = path.join(base, pathname === '/' ? 'index.html' : decodeURIComponent(pathname));
    const contentType = contentTypes.get(path.extname(file));
    if (!contentType || !file.startsWith(base + path.sep)) return null;
    return { contentType, bytes: await fs.readFile(file) };
  } catch {
    return null;
  }
}
