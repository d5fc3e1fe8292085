import type { Rectangle } from 'electron';
import type { Settings } from '../core/lab/contract';

const FIRST_SIZE = { width: 1440, height: 900 };
/** How much of the title bar must be on a screen for the window to be grabbed. */
const GRIP = 80;

function canBeGrabbed(bounds: Rectangle, area: Rectangle): boolean {
  const shared = Math.min(bounds.x + bounds.width, area.x + area.width) - Math.max(bounds.x, area.x);
  return shared >= GRIP && bounds.y >= area.y - GRIP / 4 && bounds.y <= area.y + area.height - GRIP;
}

/** Where the window opens: where it was, unless that screen is gone. `areas` starts with the primary screen's. */
export function placeWindow(saved: Settings['window'], areas: readonly Rectangle[]): { bounds: Rectangle; maximized: boolean } {
  if (saved?.x !== undefined && saved.y !== undefined) {
    const bounds = { x: saved.x, y: saved.y, width: saved.width, height: saved.height };
    if (areas.some((area) => canBeGrabbed(bounds, area))) return { bounds, maximized: saved.maximized };
  }
  const [area] = areas;
  const width = Math.min((saved ?? FIRST_SIZE).width, area.width);
  const height = Math.min((saved ?? FIRST_SIZE).height, area.height);
  const x = area.x + Math.floor((area.width - width) / 2);
  const y = area.y + Math.floor((area.height - height) / 2);
  return { bounds: { x, y, width, height }, maximized: saved?.maximized ?? width === area.width };
}
