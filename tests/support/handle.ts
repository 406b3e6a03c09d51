/** Files in memory. As in a browser, a write takes effect only when its stream closes. */
export class Handle {
  static changes = 0;
  constructor(name, text = "") {
    this.name = name;
    this.put(text);
  }
  put(text) {
    Object.assign(this, { text, lastModified: ++Handle.changes });
  }
  async getFile() {
    if (this.text === null) throw new DOMException("The file has gone", "NotFoundError");
    return Object.assign(new File([this.text], this.name, { lastModified: this.lastModified }), {
      handle: this,
    });
  }
  async isSameEntry(other) {
    return other.name === this.name;
  }
  async createWritable() {
    const chunks = [];
    return new WritableStream({
      write: (chunk) => (this.failure ? Promise.reject(new Error(this.failure)) : void chunks.push(chunk)),
      close: () => this.put(Buffer.concat(chunks).toString()),
    });
  }
}
