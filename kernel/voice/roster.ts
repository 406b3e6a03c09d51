/** A fixed set of things, of which the first `count` are in use, oldest first. It never allocates. */
export class Roster<Item> {
  count: i32 = 0;
  readonly items: StaticArray<Item>;

  constructor(size: i32) {
    const items = new StaticArray<Item>(size);
    for (let i = 0; i < size; i++) items[i] = instantiate<Item>();
    this.items = items;
  }

  get isFull(): bool {
    return this.count === this.items.length;
  }

  /** Puts one more in use. The roster must not be full. */
  take(): Item {
    return this.items[this.count++];
  }

  remove(index: i32): void {
    const items = this.items;
    const removed = items[index];
    this.count--;
    for (let i = index; i < this.count; i++) items[i] = items[i + 1];
    items[this.count] = removed;
  }
}
