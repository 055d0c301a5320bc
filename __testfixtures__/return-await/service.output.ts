declare function load(id: string): Promise<string>;
declare const cache: Map<string, Promise<string>>;

export class Service {
  async find(id: string) {
    try {
      return await (
        // The cache holds pending loads too.
        cache.get(id) ?? load(id)
      );
    } catch {
      return load('fallback'); // may reject
    }
  }

  async findAll(ids: string[]) {
    return Promise.all(ids.map(async (id) => load(id)));
  }

  async streamed(id: string) {
    // eslint-disable-next-line @typescript-eslint/return-await
    return await load(id);
  }

  notAsync(id: string) {
    try {
      return load(id);
    } finally {
      cache.delete(id);
    }
  }
}
