export interface Paged<Item> {
  items: Item[];
  total: number;
  page: number;
  pages: number;
}

export function pageWindow(total: number, asked: string | undefined, size = 50) {
  const pages = Math.max(Math.ceil(total / size), 1);
  const page = Math.min(Math.max(Math.trunc(Number(asked)) || 1, 1), pages);
  return { total, page, pages, window: { skip: (page - 1) * size, take: size } };
}

export function pageOf<Item>(all: Item[], asked: string | undefined, size?: number): Paged<Item> {
  const { window, ...paging } = pageWindow(all.length, asked, size);
  return { ...paging, items: all.slice(window.skip, window.skip + window.take) };
}
