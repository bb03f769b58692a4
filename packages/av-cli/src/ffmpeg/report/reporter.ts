import type { EngineProgress, Plan, Progress } from 'av-convert/internal';
import type { Context } from '../plan/context.js';
import { openTextSink, type TextSink } from '../run/text-sink.js';
import { progressBlock, statsLine, toFigures } from './figures.js';
import { FrameLog } from './frame-log.js';
import { logTotals } from './totals.js';

/** What `ffmpeg()` tells its `onProgress`. */
export interface CommandProgress extends Progress {
  /** Of the first video stream. */
  readonly frames: number;
}

export type ProgressListener = (progress: CommandProgress) => void;

const DEFAULT_PERIOD_MS = 500;

/** Tells everyone who asked how a running command is getting on. */
export class Reporter implements AsyncDisposable {
  readonly periodMs: number;
  readonly #context: Context;
  readonly #plan: Plan;
  readonly #listener: ProgressListener | undefined;
  readonly #frameLog: FrameLog;
  readonly #started = performance.now();
  readonly #cpuAtStart = process.cpuUsage();
  readonly #sinks: Partial<Record<'progress' | 'frames' | 'session', TextSink>> = {};
  #lastReport = Number.NEGATIVE_INFINITY;
  #hasStarted = false;

  private constructor(context: Context, plan: Plan, listener: ProgressListener | undefined) {
    const period = context.globals.get('stats_period');
    if (period && period.time() <= 0) throw period.invalid('a time above 0');
    this.periodMs = period ? period.time() / 1000 : DEFAULT_PERIOD_MS;
    this.#context = context;
    this.#plan = plan;
    this.#listener = listener;
    this.#frameLog = new FrameLog(context);
  }

  static async open(context: Context, plan: Plan, listener: ProgressListener | undefined): Promise<Reporter> {
    const { globals, command } = context;
    const reporter = new Reporter(context, plan, listener);
    const { path } = reporter.#frameLog;
    const urls = {
      progress: globals.get('progress')?.value,
      frames: path && `file:${path}`,
      session: globals.get('sdp_file')?.value,
    };
    try {
      for (const name of ['progress', 'frames', 'session'] as const) {
        if (urls[name]) reporter.#sinks[name] = await openTextSink(command, urls[name]);
      }
      return reporter;
    } catch (thrown) {
      await reporter[Symbol.asyncDispose]();
      throw thrown;
    }
  }

  update(progress: EngineProgress | undefined, isLast = false): void {
    if (!progress) return;
    const {
      command: { log },
      globals,
    } = this.#context;
    const now = performance.now();
    const figures = toFigures(this.#context, progress, (now - this.#started) / 1000);
    const frameLines = figures.videos.map((video) => this.#frameLog.add(video)).join('');
    if (frameLines) this.#sinks.frames?.write(frameLines);
    if (!this.#hasStarted && progress.outputs.every(({ hasHeader }) => hasHeader)) this.#announceStart(progress);
    const hasNews = progress.outputs.some(({ hasHeader }) => hasHeader) && now - this.#lastReport >= this.periodMs;
    if (!isLast && !hasNews) return;
    this.#lastReport = now;

    const stats = globals.get('stats');
    if (isLast ? stats?.isOn !== false || log.wants('info') : stats?.isOn !== false) {
      log.status(statsLine(figures, this.#context, isLast, this.#frameLog.histogram), {
        isLast,
        isForced: stats?.isOn,
      });
    }
    this.#sinks.progress?.write(progressBlock(figures, isLast));
    const { expectedDuration } = this.#plan;
    const [time, { frames, speed, bytes = 0 }] = [Math.max(0, figures.time), figures];
    const fraction = isLast ? 1 : expectedDuration && Math.min(time / expectedDuration, 0.999);
    try {
      this.#listener?.({ time: time / 1e6, fraction, bytes, speed, frames });
    } catch (thrown) {
      process.emitWarning(`An onProgress handler threw: ${thrown}`, 'AvWarning');
    }
  }

  finish(progress: EngineProgress): void {
    const {
      command: { log },
      globals,
    } = this.#context;
    this.update(progress, true);
    logTotals(this.#context, progress);
    if (!globals.flag('benchmark')) return;
    const { user, system } = process.cpuUsage(this.#cpuAtStart);
    const [utime, stime, rtime] = [user / 1e6, system / 1e6, (performance.now() - this.#started) / 1000].map((time) =>
      time.toFixed(3),
    );
    log.info(
      `bench: utime=${utime}s stime=${stime}s rtime=${rtime}s\nbench: maxrss=${process.resourceUsage().maxRSS}kB`,
    );
  }

  async [Symbol.asyncDispose](): Promise<void> {
    await Promise.all(Object.values(this.#sinks).map((sink) => sink.close()));
  }

  #announceStart({ outputs }: EngineProgress): void {
    const { io, log } = this.#context.command;
    this.#hasStarted = true;
    for (const { index, url, plan, library, prepared } of this.#context.outputs) {
      const unused = outputs[index]?.unusedOptions.filter(
        ([name]) => name in (plan.options ?? {}) && !library.isCodecOption(name),
      );
      for (const [name] of unused ?? [])
        log.warning(`Option -${name} has no effect on output ${url}, of format ${prepared.format.name}`);
    }
    const session = joinSessions(outputs.flatMap(({ sessionDescription }) => sessionDescription ?? []));
    if (session && this.#sinks.session) this.#sinks.session.write(session);
    else if (session) io.stdout.write(`SDP:\n${session}\n`);
  }
}

/** One description for all RTP outputs. Each medium then states its own address. */
function joinSessions(sessions: readonly string[]): string | undefined {
  if (sessions.length < 2) return sessions[0];
  const parts = sessions.map((session) => {
    const [head = '', medium = ''] = session.split(/^(?=m=)/m);
    const address = /^c=.*\r\n/m.exec(head)?.[0] ?? '';
    return { head: head.replace(address, ''), medium: medium.replace('\r\n', () => `\r\n${address}`) };
  });
  return parts[0]?.head + parts.map(({ medium }) => medium).join('');
}
