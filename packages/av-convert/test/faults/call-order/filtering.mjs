import { FilterGraph } from 'av-filter';
import { pick } from './scene.mjs';

const GRAPHS = [
  'scale=16:16,hue',
  'fps=10,tpad=stop=2',
  '[a][b]overlay',
  'split[x][y];[y]reverse[z]',
  'volume,aresample=16000',
  'amix',
  'testsrc2=s=16x16:d=0.4,hue',
  'nullsink',
];

export default function callsFor(scene, variant) {
  const graph = scene.own(new FilterGraph(pick(GRAPHS, variant), { keepFormat: variant > 60 }));
  const pad = (choice) => pick([undefined, 0, 0, 1, 'a', 'z'], choice >> 2);
  const sources = (choice) => {
    const [one, other] = [scene.someFrames(choice), scene.someFrames(choice + 1)];
    return pick([one, one, [one, other], { a: one }, undefined], choice >> 2);
  };
  const push = (choice, options) => graph.push(pick(scene.frames, choice), { input: pad(choice), ...options });
  return {
    ...scene.commonCalls,
    close: (choice) => choice < 30 && graph.close(),
    pads: (_, options) => graph.pads(options),
    push,
    'push several': (choice, options) => Promise.all([0, 4, 12].map((more) => push(choice + more, options))),
    pull: async (choice, options) => scene.keep(await graph.pull({ output: pad(choice), ...options })),
    end: (choice, options) => graph.end({ input: pad(choice), ...options }),
    command: (choice, options) => {
      const [target, name] = pick(
        [
          ['hue', 'h'],
          ['volume', 'volume'],
          ['scale', 'w'],
          ['all', 'x'],
        ],
        choice,
      );
      return graph.command(target, name, 8, { at: choice > 60 ? 0.1 : undefined, ...options });
    },
    process: (choice, options) => scene.begin(graph.process(sources(choice), options)),
    processAll: (choice, options) => scene.begin(graph.processAll(sources(choice), options)),
  };
}
