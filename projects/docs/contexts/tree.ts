import { Model } from 'ngx-holdfast/model';
import { TreeSource } from 'ngx-holdfast/tree';

interface Entry {
  Id: number;
  Name: string;
}
interface Folder extends Entry {
  Count: number;
}
interface Category extends Entry {
  ParentId: number | null;
  Position: number;
}

export declare const CATEGORY: Model<Category>;
export declare const rows: Category[];

export interface Host {
  ENTRY: Model<Entry>;
  entries: TreeSource<Entry>;
  isFolder(entry: Entry): entry is Folder;
}
