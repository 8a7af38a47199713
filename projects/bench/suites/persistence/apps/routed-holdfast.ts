import { provideStateRecovery } from 'ngx-holdfast';
import { bootstrapWithTask } from './order-task';

bootstrapWithTask(provideStateRecovery());
