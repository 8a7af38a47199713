import { ODataOptions } from 'holdfast-server';
import { Model } from 'ngx-holdfast/model';

export { sql } from 'kysely';
export { sessionOf } from './server-drafts';

interface User {
  id: number;
  isAdmin: boolean;
}

export declare const CUSTOMER: Model<{ CustomerID: string }>;
export declare const entitySets: ODataOptions<User>['entitySets'];
export declare const otherOptions: ODataOptions<User>;
export declare function userOf(request: Request): Promise<User>;
