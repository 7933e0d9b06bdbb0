// What the application uses of this folder. It is not public: see ../index.ts for that.
export { designStudy, type RecipeFiles, type StudyDesign } from './design.ts';
export { pageId, referenceFile, stimulusFile } from './layout.ts';
export { matchStimuli } from './match-stimuli.ts';
export { networkOf, studyNetworks, type OutcomeOf, type StudyNetwork } from './networks.ts';
export { overrideRecipe, parseRecipe, type Recipe } from './recipe.ts';
export { renderStimuli, type Stimulus } from './stimuli.ts';
export { formatStudy } from './study-file.ts';
