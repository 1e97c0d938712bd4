import type { Label, Lettering } from '../../../shared/map/paint/labels';
import type { Ink, ShapePen, Surface } from '../../../shared/map/paint/surface';

const FAMILY = `'Inter Variable', system-ui, sans-serif`;
/** Round ends cost time, and on a thinner line they would not show. */
const ROUND_FROM_WIDTH = 2.5;

export class CanvasSurface implements Surface {
  /** A canvas draws many short paths far faster than one long one. */
  readonly batchSize = 32;
  private readonly pen: ShapePen;

  constructor(private readonly context: CanvasRenderingContext2D) {
    this.pen = {
      moveTo: (x, y) => context.moveTo(x, y),
      lineTo: (x, y) => context.lineTo(x, y),
      quadraticCurveTo: (controlX, controlY, x, y) => context.quadraticCurveTo(controlX, controlY, x, y),
      closePath: () => context.closePath(),
      circle(x, y, radius) {
        context.moveTo(x + radius, y);
        context.arc(x, y, radius, 0, 2 * Math.PI);
      },
    };
  }

  paint({ fill, stroke, strokeWidth = 1, dash, opacity = 1, evenOdd }: Ink, trace: (pen: ShapePen) => void): void {
    const { context } = this;
    context.beginPath();
    trace(this.pen);
    context.globalAlpha = opacity;
    if (fill) {
      context.fillStyle = fill;
      context.fill(evenOdd ? 'evenodd' : 'nonzero');
    }
    if (stroke) {
      context.strokeStyle = stroke;
      context.lineWidth = strokeWidth;
      context.lineCap = dash || strokeWidth > ROUND_FROM_WIDTH ? 'round' : 'butt';
      context.lineJoin = 'round';
      if (dash) context.setLineDash(dash);
      context.stroke();
      if (dash) context.setLineDash([]);
    }
    context.globalAlpha = 1;
  }

  readonly widthOf = (lettering: Lettering): number => {
    this.useFont(lettering);
    return this.context.measureText(lettering.text).width;
  };

  /** With an edge of `halo`, to be read over lines. */
  write(label: Label, halo: string): void {
    const { context } = this;
    const { text, box, color } = label;
    const middle = (box.top + box.bottom) / 2 + 0.5;
    this.useFont(label);
    Object.assign(context, {
      textBaseline: 'middle',
      lineJoin: 'round',
      lineWidth: 3,
      strokeStyle: halo,
      fillStyle: color,
    });
    context.strokeText(text, box.left, middle);
    context.fillText(text, box.left, middle);
  }

  private useFont({ bold, size }: Lettering): void {
    this.context.font = `${bold ? 650 : 450} ${size}px ${FAMILY}`;
  }
}
