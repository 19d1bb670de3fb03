import type { FileRestriction } from '../access/policy';
import type { Config } from './config/load';
import type { Faults } from './faults';
import type { UrlStyle } from './urls';

export interface SiteContext {
  folder: string;
  config: Config;
  faults: Faults;
  /** While authors write, drafts are pages like any other. */
  showDrafts: boolean;
  restrictions: Map<string, FileRestriction>;
}

/** The site in one language. */
export interface EditionContext extends SiteContext, UrlStyle {
  locale: string;
  /** Where this language's translations are, whether or not that folder exists. */
  translations: string;
}
