import { fingerprintOf } from '../../config/config.ts';
import type { Versioned } from '../../store/documents.ts';
import type { Place } from '../../store/keys.ts';
import type { Host } from '../../store/ports.ts';
import { refresh } from '../../store/requests.ts';
import { loadResult, type Result } from '../../store/result.ts';

/** Undefined while a deployment is under way, and the result or this function is from before it. */
export async function currentResult({ store, config }: Host, place: Place): Promise<Versioned<Result> | undefined> {
  const result = await loadResult(store, place);
  if (!result || result.content.basis.settings === fingerprintOf(config, place.dataset)) return result;
  await refresh(store, place);
  return undefined;
}
