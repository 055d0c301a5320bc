import './catches';
import './directives';
import './inline';
import './names';
import './statements';
import './top-level';
import './types';
