import type { HoverValues } from '../charts/cells.ts';

function follow(layer: SVGGraphicsElement): void {
  const panel = layer.closest<HTMLElement>('.panel');
  if (panel === null) return;
  const { columns, rows, labels, cells, unit }: HoverValues = JSON.parse(layer.dataset.values ?? '');
  const tip = document.createElement('output');
  tip.className = 'tip';
  tip.hidden = true;
  panel.append(tip);

  const show = ({ clientX, clientY }: PointerEvent): void => {
    // The layer's own units are cells, from its south-west corner.
    const { x, y } = new DOMPoint(clientX, clientY).matrixTransform(layer.getScreenCTM()?.inverse());
    const inside = x >= 0 && x < columns && y >= 0 && y < rows;
    const label = inside ? labels[cells[Math.floor(y) * columns + Math.floor(x)]] : '';
    tip.hidden = !label;
    tip.textContent = `${unit}: ${label}`;
    const box = panel.getBoundingClientRect();
    const left = Math.min(clientX - box.left - tip.offsetWidth / 2, box.width - tip.offsetWidth);
    tip.style.left = `${Math.max(0, left)}px`;
    tip.style.top = `${clientY - box.top - tip.offsetHeight - 14}px`;
  };
  panel.addEventListener('pointermove', show);
  panel.addEventListener('pointerdown', show);
  // A finger leaves as it lifts, and its value should stay to be read.
  panel.addEventListener('pointerleave', ({ pointerType }) => {
    if (pointerType !== 'touch') tip.hidden = true;
  });
}

export function showHoverValues(): void {
  document.querySelectorAll<SVGGraphicsElement>('[data-values]').forEach(follow);
}
