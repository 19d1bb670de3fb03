import type { LiveModule, StoredPage } from '../../store/manifest';
import type { DocData } from '../../theme/api/data';
import type { Screen } from '../../theme/views';
import type { Position } from '../navbar';

/** The middle of a page, with what the frame and the head need to know of it. */
export interface Content {
  screen: Screen;
  title?: string;
  description?: string;
  page?: StoredPage;
  doc?: DocData;
  modules?: LiveModule[];
  position?: Pick<Position, 'scope' | 'sidebar' | 'docId'>;
}
