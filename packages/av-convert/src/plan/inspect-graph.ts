import { expectWithinLimits, explainGraphError } from 'av-filter/internal';
import { fromNativeError, type GraphPadsDescription, native } from 'av-util/internal';

/** Checks a filter graph's text, and finds the pads that it leaves open. */
export async function inspectGraph(text: string): Promise<GraphPadsDescription> {
  try {
    return JSON.parse(await native().inspectGraphText(expectWithinLimits(text)));
  } catch (thrown) {
    throw explainGraphError(fromNativeError(thrown), text);
  }
}
