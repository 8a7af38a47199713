import { GridPage } from './grid-page';
import { bootstrapWithRecovery } from './with-recovery';

bootstrapWithRecovery(GridPage);
