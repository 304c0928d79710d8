/** The promises of `ready()`. */
import type { Host, RoomWait } from '@rast/mptree/internal';
import { Deferred } from '@rast/sharder/internal';

export class RoomWaiters {
  private others: Deferred | undefined;
  /** Asked for by a host handler. The host's own inbox cannot drain before that goes on. */
  private own: Deferred | undefined;
  private ownSerial = 0;

  constructor(private readonly host: Host) {}

  readonly waiting = (): RoomWait => {
    const { inbox, pressure } = this.host;
    if (this.own === undefined || !pressure.holdsMessages) return this.others ? 'some' : 'none';
    return this.ownSerial === inbox.serial ? 'own' : 'some';
  };

  add(): Promise<void> {
    const { inbox } = this.host;
    if (!inbox.isCallerAHandler) return (this.others ??= new Deferred()).promise;
    this.ownSerial = inbox.serial;
    return (this.own ??= new Deferred()).promise;
  }

  /** Call it after each pump. */
  release(): void {
    const { pressure, limit } = this.host;
    if (pressure.holdsMessages) return;
    this.own?.resolve();
    this.own = undefined;
    if (this.others === undefined || (pressure.holdsSources && !limit.hasRoom)) return;
    this.others.resolve();
    this.others = undefined;
  }

  rejectAll(causeOf: () => unknown): void {
    for (const waiter of [this.others, this.own]) waiter?.reject(causeOf());
    this.others = this.own = undefined;
  }
}
