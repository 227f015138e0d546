// The page's tests run in one process, so that one service and one browser do for all of them.

import "./page/results.js";
import "./page/sheet.js";
import "./page/forms.js";
import "./page/questions.js";
import "./page/choices.js";
import "./page/work.js";
import "./page/buttons.js";
import "./page/paper.js";
import "./page/walk.js";
