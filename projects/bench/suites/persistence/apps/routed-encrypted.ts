import { provideStateRecovery, withEncryption } from 'ngx-holdfast';
import { bootstrapWithTask } from './order-task';

bootstrapWithTask(provideStateRecovery(withEncryption()));
