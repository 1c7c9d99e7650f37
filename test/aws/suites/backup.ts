import { describe, expect, it } from 'vitest';
import { recordsOf } from '../../../lib/store/record.ts';
import { storedData } from '../../../lib/store/stored-data.ts';
import { unrecordedUploads } from '../../../lib/store/unrecorded.ts';
import { graunt, scratchFolder } from '../../support/cli.ts';
import { weeklyCsv } from '../../support/deaths.ts';
import { alertsIn } from '../../support/store.ts';
import { historyCsv } from './fixture.ts';
import { assembly, useStack } from './usual.ts';

const KEY = 'uploads/registry/national/deaths.csv';

describe('backup and restore', () => {
  const old = useStack({ latencyMs: 10 });
  const fresh = useStack({ latencyMs: 10 });

  async function operator(stack, ...args) {
    const environment = stack.server.environment(assembly.outputs.OperatorPolicy);
    const outcome = await stack.during(graunt([...args, '--config', assembly.configFile], environment));
    expect(outcome).toMatchObject({ status: 0, stderr: '' });
  }

  async function upload(stack, text) {
    await stack.store.put(KEY, text);
    await stack.drain();
    return stack.receiptOf(KEY);
  }

  const stateOf = async ({ store, receiptOf, textOf }) => ({
    data: await storedData(store, 'national'),
    verdicts: (await recordsOf(store, 'national')).map(({ id, verdict }) => [id, verdict.status]),
    receipt: await receiptOf(KEY),
    alerts: await textOf('public/feeds/v1/datasets/national/alerts.json'),
  });

  it('carry order, decisions and sent alerts from a stack through a folder to a new stack, sending nothing', async () => {
    // One key four times, so that three of the files are old versions.
    const history = await upload(old, historyCsv(['N', 'S'], ['N']));
    const mistake = await upload(
      old,
      weeklyCsv(['S'], '2024-W11', '2024-W11', () => 2),
    );
    await operator(old, 'revert', mistake.id);
    const held = await upload(
      old,
      weeklyCsv(['S'], '2020-W01', '2020-W02', () => 2),
    );
    await upload(old, weeklyCsv(['S'], '2024-W10', '2024-W11'));
    expect((await old.takeAlerts()).map(({ kind }) => kind).sort()).toEqual(['opened', 'opened', 'retracted']);

    const [ofStack, folder, ofFolder] = [scratchFolder(), scratchFolder(), scratchFolder()];
    await operator(old, 'backup', ofStack);
    expect(await graunt(['restore', ofStack, '--store', folder])).toMatchObject({ status: 0, stderr: '' });
    expect(alertsIn(folder)).toEqual([]);
    await graunt(['backup', ofFolder, '--store', folder]);
    await operator(fresh, 'restore', ofFolder);

    expect(await stateOf(fresh)).toEqual(await stateOf(old));
    expect([await fresh.takeAlerts(), await fresh.takeNotices()]).toEqual([[], []]);
    expect(await unrecordedUploads(fresh.store)).toEqual([]);

    // The files came along, and so did what officers were told.
    await operator(fresh, 'approve', held.id);
    await operator(fresh, 'revert', history.id);
    expect(await fresh.takeAlerts()).toMatchObject([{ region: 'N', kind: 'retracted' }]);
    const [south] = await storedData(fresh.store, 'national');
    expect(south.values.filter(Number.isFinite)).toHaveLength(4);
  });
});
