import './styles/tokens.css'
import './styles/base.css'
import './styles/layout.css'
import './styles/controls.css'
import './styles/table.css'
import './styles/overlays.css'
import './styles/shell.css'
import { QueryClientProvider } from '@tanstack/react-query'
import { createRoot } from 'react-dom/client'
import { ignoreEchoes } from './kit/echoes.js'
import { Console } from './shell/console.js'
import { applyTheme } from './shell/theme.js'
import { queries } from './venue/api.js'

applyTheme()
ignoreEchoes()
const container = document.getElementById('console')
if (container) {
  createRoot(container).render(
    <QueryClientProvider client={queries}>
      <Console />
    </QueryClientProvider>,
  )
}
