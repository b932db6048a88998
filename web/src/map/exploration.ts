import { engine } from "../engine/client";
import type { Job, MapDetails, MapFrame, MapPicture, MapView, Progress, View } from "../engine/protocol";
import { recordedMap } from "../engine/recorded";

export type Drawn = MapFrame & { picture: MapPicture };

/** A map in the engine. It starts when first asked, and again if its worker was lost. */
export class Exploration {
  private started?: { id: Promise<number>; generation: number };

  constructor(
    readonly job: Job,
    private readonly relation?: string,
  ) {}

  /** Works until the picture is ready. A search reports its counts meanwhile. */
  async draw(view: MapView, signal: AbortSignal, report: (progress: Progress) => void): Promise<Drawn> {
    // Until the engine has come, a tutorial shows the picture that the build recorded.
    const recorded = engine.ready ? undefined : recordedMap(this.job, this.relation, view);
    if (recorded?.picture) return { ...recorded, picture: recorded.picture };
    for (;;) {
      const run = await this.ensureStarted();
      const frame = await engine.call("draw", { run, view });
      signal.throwIfAborted();
      if (frame.picture) return { ...frame, picture: frame.picture };
      if (frame.progress) report(frame.progress);
    }
  }

  async describe(address: string, view: View, signal: AbortSignal): Promise<MapDetails> {
    for (;;) {
      const run = await this.ensureStarted();
      const { details } = await engine.call("describe", { run, address, view });
      signal.throwIfAborted();
      if (details) return details;
    }
  }

  /** Ends a search where it is. The picture that is waited for then has what it had found. */
  async interrupt(): Promise<void> {
    const run = await this.ensureStarted();
    await engine.call("interrupt", { run });
  }

  close(): void {
    const { started } = this;
    started?.id.then(
      (id) => engine.close(id, started.generation),
      () => undefined,
    );
  }

  /** Gives the map's id in the engine's present worker. */
  private ensureStarted(): Promise<number> {
    if (this.started?.generation !== engine.generation) {
      const id = engine.call("map", { job: this.job, relation: this.relation }).then(({ run }) => run);
      this.started = { id, generation: engine.generation };
    }
    return this.started.id;
  }
}
