/** Makes a locked directory ready for commits. A directory that is refused is left unchanged. */
import { showPath } from '@rast/atomics/internal';
import type { Disk } from './disk.js';
import type { Files } from './files.js';
import { damaged, recover, type Recovered } from './recovery.js';

export async function openLog(disk: Disk, files: Files, useLastGood: boolean): Promise<Recovered> {
  if (!(await files.survey())) await createLog(files);
  const file = await disk.open(files.logPath);
  try {
    const recovered = await recover(file, files.logPath);
    const { log, isSealed, restBytes } = recovered;
    if (restBytes > 0) await dropRest(files, recovered, useLastGood);
    // A process that was killed may have written its last commit and not synced it.
    await file.sync();
    if (!isSealed) await log.write([], 'SEAL');
    await files.discardNewLog();
    await files.secure();
    return recovered;
  } catch (error) {
    await file.close();
    throw error;
  }
}

async function createLog(files: Files): Promise<void> {
  const log = await files.beginLog();
  await files.finishLog(log).finally(() => log.file.close());
  await files.installLog();
}

async function dropRest(
  files: Files,
  { log, restBytes, damageAt }: Recovered,
  useLastGood: boolean,
): Promise<void> {
  const path = showPath(files.logPath);
  if (damageAt === undefined) {
    const message = `The last ${restBytes} bytes of ${path} are a write that was cut off, and are dropped`;
    process.emitWarning(message, { code: 'RAST_CHECKPOINT_TORN' });
  } else if (useLastGood) {
    const copy = await files.keepDamaged(log.file);
    const message = `${path} is damaged, and resumes from before its last ${restBytes} bytes. All of it is kept in ${showPath(copy)}`;
    process.emitWarning(message, { code: 'RAST_CHECKPOINT_DAMAGED' });
  } else {
    throw damaged(
      files.logPath,
      `is damaged after byte ${damageAt}. Put a backup in its place, or give the option useLastGood: true ` +
        'to resume from the last checkpoint before that, without the later ones',
    );
  }
  await log.file.truncate(log.end);
}
