import type { LogListener } from 'av-native';
import { type LogEntry, type LogOptions, logLevelName, resolveLogging } from '../logging/logging.js';

interface Line {
  level: number;
  source: string | null;
  text: string;
}

/** What Rust's `log_scope` takes, or nothing if no one listens. */
export function logListener(options?: LogOptions): LogListener | undefined {
  const logging = resolveLogging(options);
  return logging && { level: logging.level, deliver: deliveryTo(logging.onLog) };
}

function deliveryTo(onLog: (entry: LogEntry) => void): (lines: string) => void {
  return (lines) => {
    for (const { level, source, text } of JSON.parse(lines) as Line[]) {
      try {
        onLog({ level: logLevelName(level), source: source ?? '', message: text });
      } catch (thrown) {
        process.emitWarning(`An onLog handler threw: ${thrown}`, 'AvWarning');
      }
    }
  };
}

/**
 * The same listener, held weakly. The addon's references are roots to the collector, so a handler that mentions its
 * own object would otherwise keep that object for ever.
 */
export function weakListener(listener: LogListener): LogListener {
  const reference = new WeakRef(listener);
  return { level: listener.level, deliver: (lines) => reference.deref()?.deliver(lines) };
}
