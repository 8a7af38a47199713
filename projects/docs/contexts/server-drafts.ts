import { Observable } from 'rxjs';

export declare const draftsChanged$: Observable<void>;
export declare function sessionOf(request: Request): Promise<{ userId: string } | undefined>;
