import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';

const FONT_FILE = /\.(ttf|ttc|otf|otc)$/i;
const UNSUITABLE = /italic|oblique|emoji|lastresort/i;
const BOLD = /bold|bd\.|nirmalab/i;
const OTHER_WEIGHT = /thin|light|black|heavy|medium|semi|extra|condensed|mono/i;
/** The plain sans-serif faces that Linux, Windows and macOS ship, by file name. */
const PLAIN =
  /^(NotoSans|SourceHanSans|wqy|DroidSans|msyh|YuGoth|malgun|Nirmala|Leelaw|segoeui|arial|Hiragino Sans|STHeiti|AppleSDGothic|Geeza|Kohinoor)/i;

/** Those that HEADWATER_FONTS lists, or else the system's and the user's. */
function fontFolders(): string[] {
  const { HEADWATER_FONTS, WINDIR = 'C:\\Windows', LOCALAPPDATA, XDG_DATA_HOME } = process.env;
  if (HEADWATER_FONTS !== undefined) return HEADWATER_FONTS.split(path.delimiter).filter(Boolean);
  const home = os.homedir();
  if (process.platform === 'win32') {
    const own = path.join(LOCALAPPDATA ?? path.join(home, 'AppData', 'Local'), 'Microsoft', 'Windows', 'Fonts');
    return [path.join(WINDIR, 'Fonts'), own];
  }
  if (process.platform === 'darwin')
    return ['/System/Library/Fonts', '/Library/Fonts', path.join(home, 'Library/Fonts')];
  const own = path.join(XDG_DATA_HOME ?? path.join(home, '.local/share'), 'fonts');
  return ['/usr/share/fonts', '/usr/local/share/fonts', own, path.join(home, '.fonts')];
}

function filesUnder(folder: string): string[] {
  try {
    return fs.readdirSync(folder, { recursive: true, encoding: 'utf8' }).map((file) => path.join(folder, file));
  } catch {
    return [];
  }
}

/** The font files on this computer, those that look most like the reports' own font first. */
export function installedFonts(bold: boolean): string[] {
  const demerits = (file: string): number => {
    const name = path.basename(file);
    return 4 * +OTHER_WEIGHT.test(name) + 2 * +!PLAIN.test(name) + +(BOLD.test(name) !== bold);
  };
  const files = fontFolders()
    .flatMap(filesUnder)
    .filter((file) => FONT_FILE.test(file) && !UNSUITABLE.test(path.basename(file)));
  return files.sort().sort((a, b) => demerits(a) - demerits(b));
}
