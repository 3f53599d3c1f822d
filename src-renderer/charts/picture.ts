import { base64Bytes } from '../app/base64';
import { background, Chart, PALETTES } from './chart-js';
import type { Drawing } from './drawing';

/** A chart as a PNG data URL, sharp enough to print, and in the light theme whatever the screen shows. */
export function toPicture(drawing: Drawing, width: number, height: number, title: string[] = []): string {
  const palette = PALETTES.light;
  const { options = {}, plugins = [], ...rest } = drawing(palette);
  const band = title.length ? 16 + 20 * title.length : 0;
  const plot = Object.assign(document.createElement('canvas'), { width, height });
  const chart = new Chart(plot, {
    ...rest,
    options: { ...options, responsive: false, devicePixelRatio: 2 },
    plugins: [background(palette), ...plugins],
  });
  const picture = Object.assign(document.createElement('canvas'), {
    width: 2 * (width + 24),
    height: 2 * (height + band + 24),
  });
  const context = picture.getContext('2d');
  if (!context) throw new Error('The picture could not be drawn.');
  context.scale(2, 2);
  context.fillStyle = palette.surface;
  context.fillRect(0, 0, picture.width, picture.height);
  title.forEach((line, index) => {
    context.font = `${index ? '13px' : '600 15px'} ${Chart.defaults.font.family}`;
    context.fillStyle = index ? palette.muted : palette.text;
    context.fillText(line, 16, 28 + 20 * index, width);
  });
  context.drawImage(plot, 12, band + 12, width, height);
  chart.destroy();
  return picture.toDataURL('image/png');
}

export const pictureBytes = (dataUrl: string): Blob => new Blob([base64Bytes(dataUrl.split(',')[1])]);
