/** A fixed set of things, of which the first `count` are in use, oldest first. It never allocates. */
export class Roster<Item> {
  count = 0;
  readonly items: Item[];

  constructor(size: number, create: () => Item) {
    this.items = Array.from({ length: size }, create);
  }

  get isFull(): boolean {
    return this.count === this.items.length;
  }

  /** Puts one more in use. The roster must not be full. */
  take(): Item {
    return this.items[this.count++]!;
  }

  remove(index: number): void {
    const { items } = this;
    const removed = items[index]!;
    this.count--;
    for (let i = index; i < this.count; i++) items[i] = items[i + 1]!;
    items[this.count] = removed;
  }
}
