import { Type } from '@angular/core';
import { provideStateRecovery } from 'ngx-holdfast';
import { bootstrapRouted } from '../../persistence/apps/routed-shell';

export function bootstrapWithRecovery(component: Type<unknown>): void {
  bootstrapRouted({ path: '', component }, [provideStateRecovery()]);
}
