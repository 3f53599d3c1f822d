import {
  BarController,
  BarElement,
  CategoryScale,
  Chart,
  Filler,
  Legend,
  LinearScale,
  LineController,
  LineElement,
  LogarithmicScale,
  PointElement,
  ScatterController,
  Tooltip,
  type Plugin,
} from 'chart.js';
import { MatrixController, MatrixElement } from 'chartjs-chart-matrix';

export interface Palette {
  text: string;
  muted: string;
  line: string;
  surface: string;
  /** Told apart with any colour vision (after Okabe and Ito). */
  series: string[];
}

export const PALETTES: Record<'light' | 'dark', Palette> = {
  light: {
    text: '#1a2230',
    muted: '#566173',
    line: '#e6eaf0',
    surface: '#ffffff',
    series: ['#2456c9', '#d9730d', '#7b8698', '#00906b', '#b8478a'],
  },
  dark: {
    text: '#e8ecf3',
    muted: '#a5b0c2',
    line: '#2a3342',
    surface: '#1a202a',
    series: ['#8db0ff', '#f5a94e', '#8b96a8', '#4fd0a8', '#e68fc0'],
  },
};

export const FONT_FAMILY = '"Inter Variable", system-ui, sans-serif';

/** A canvas is transparent, which makes an exported chart unreadable on a dark slide. */
export function background({ surface }: Palette): Plugin {
  return {
    id: 'background',
    beforeDraw({ ctx, width, height }) {
      ctx.save();
      ctx.fillStyle = surface;
      ctx.fillRect(0, 0, width, height);
      ctx.restore();
    },
  };
}

Chart.register(
  BarController,
  BarElement,
  CategoryScale,
  Filler,
  Legend,
  LinearScale,
  LineController,
  LineElement,
  LogarithmicScale,
  MatrixController,
  MatrixElement,
  PointElement,
  ScatterController,
  Tooltip,
);
Chart.defaults.font.family = FONT_FAMILY;
Chart.defaults.animation = false;
Chart.defaults.maintainAspectRatio = false;
Chart.defaults.locale = 'en-US';

export { Chart };
