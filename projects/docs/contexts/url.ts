import { Type } from '@angular/core';

export declare const ArchivePage: Type<unknown>;
export declare const FilePage: Type<unknown>;
export declare const PostPage: Type<unknown>;
export declare const SlugPage: Type<unknown>;
