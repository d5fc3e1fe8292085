/** A point at `radius` from the origin, `degrees` clockwise from the top. */
export function polar(radius: number, degrees: number): { x: number; y: number } {
  const angle = (degrees * Math.PI) / 180;
  return { x: radius * Math.sin(angle), y: -radius * Math.cos(angle) };
}

/** The SVG path of a slot centred on `middle`, leaving a gap of even width to its neighbours. */
export function sectorPath(inner: number, outer: number, middle: number, span: number, gap: number): string {
  const corner = (radius: number, side: 1 | -1): string => {
    const { x, y } = polar(radius, middle + side * (span / 2 - (gap / 2 / radius) * (180 / Math.PI)));
    return `${x.toFixed(2)} ${y.toFixed(2)}`;
  };
  const large = span > 180 ? 1 : 0;
  const outside = `M${corner(outer, -1)}A${outer} ${outer} 0 ${large} 1 ${corner(outer, 1)}`;
  return `${outside}L${corner(inner, 1)}A${inner} ${inner} 0 ${large} 0 ${corner(inner, -1)}Z`;
}

/** The angle equivalent to `target` that is nearest to `current`, so that a pointer wraps around instead of unwinding. */
export function nearestTurn(current: number, target: number): number {
  return target + 360 * Math.round((current - target) / 360);
}
