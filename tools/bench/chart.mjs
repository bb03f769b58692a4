const [LINE, LABELS, BARS, TOP] = [24, 330, 420, 34];
/** The bars' scale ends here, as a share of what a target allows. */
const LONGEST = 1.5;

const escapeXml = (text) => text.replace(/[&<>]/g, (character) => `&#${character.charCodeAt(0)};`);

/** An SVG of how much of each target's allowance was used, so that shorter is better for all. */
export function chart(targets) {
  const x = (share) => Math.round(LABELS + (BARS * Math.min(share, LONGEST)) / LONGEST);
  const bars = targets.map(({ name, value, atMost, atLeast }, index) => {
    const [share, y] = [atMost === undefined ? atLeast / value : value / atMost, TOP + index * LINE];
    const figure = `${Number(value.toPrecision(3))} (${atMost === undefined ? `≥ ${atLeast}` : `≤ ${atMost}`})`;
    return [
      `<text x="${LABELS - 8}" y="${y + 13}" text-anchor="end">${escapeXml(name)}</text>`,
      `<rect x="${LABELS}" y="${y}" width="${x(share) - LABELS}" height="17" fill="${share <= 1 ? '#3a7ca5' : '#c8553d'}"/>`,
      `<text x="${x(Math.max(share, 1)) + 8}" y="${y + 13}">${figure}</text>`,
    ].join('');
  });
  const [width, height] = [LABELS + BARS + 110, TOP + targets.length * LINE + 8];
  return `${[
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" font-family="sans-serif" font-size="13">`,
    '<title>Time taken, as a share of what each target allows</title>',
    `<rect width="${width}" height="${height}" fill="#fff"/>`,
    `<text x="${x(1)}" y="20" text-anchor="middle">target (shorter is faster)</text>`,
    ...bars,
    `<path d="M${x(1)} ${TOP - 8}V${height - 6}" stroke="#222"/>`,
    '</svg>',
  ].join('\n')}\n`;
}
