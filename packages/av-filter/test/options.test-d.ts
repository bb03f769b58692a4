import { filter } from 'av-filter';

declare const name: string;

filter('scale', { w: 1280, h: -2 });
filter('scale', { w: 'iw/2', h: 'ih/2', force_original_aspect_ratio: 'decrease' });
filter('drawtext', { text: "it's 5:00", fontcolor: 'white@0.5', enable: 'between(t,1,2)' });
filter('overlay', { x: 10, eof_action: 'pass', shortest: true });
filter('trim', { start: 1.5, end: '1:02.5' });
filter('format', { pix_fmts: ['yuv420p', 'rgb24'] });
filter('hflip');
filter(name, { anything: 1 });

// @ts-expect-error: a misspelt name
filter('scale', { widht: 1280 });
// @ts-expect-error: a misspelt value
filter('overlay', { eof_action: 'pas' });
// @ts-expect-error: it cannot be turned off along the timeline
filter('fps', { enable: 'gt(t,1)' });
