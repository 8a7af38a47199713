import { Model } from 'ngx-holdfast/model';
import { TreeSource } from 'ngx-holdfast/tree';

interface Card {
  title: string;
}

export declare const PRODUCT: Model<{ ProductID: number }>;
export declare class Person {
  id: number;
}

export interface Host {
  CARD: Model<Card>;
  board: { todo: Card[] };
  folders: TreeSource<{ Id: number; Name: string }>;
}
