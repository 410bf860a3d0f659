// Every page is complete without this script.
import { offerChoices } from './choices.ts';
import { showHoverValues } from './hover-values.ts';
import { linkLaterRuns } from './later-runs.ts';
import { flagStalePages } from './staleness.ts';

flagStalePages();
offerChoices();
showHoverValues();
void linkLaterRuns();
