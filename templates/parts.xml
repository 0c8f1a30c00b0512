{# Small pieces that the documents share. #}

{% component heading(title, @ink) -%}
<column before="7" keep="next" gap="1.5" padding="0 0 2.5 0">
  <text size="8.5" bold="true" color="{{ ink }}">{{ title }}</text>
  <rule color="{{ ink }}" thickness="0.6"/>
</column>
{%- endcomponent %}

{# A figure under its name, with its unit in a smaller size. #}
{% component figure(label, value, unit="", note="", size=13) -%}
<text size="7" color="#555b63">{{ label }}</text>
<text size="{{ size }}" bold="true" leading="1.15">{{ value }}<span size="8" bold="false"> {{ unit }}</span></text>
{%- if note %}<text size="7" color="#555b63">{{ note }}</text>{% endif %}
{%- endcomponent %}

{# A class in its cap's color. #}
{% component chip(class) -%}
<row><box width="20" fill="{{ class.color }}" color="{{ class.text_color }}" bold="true" align="center">{{ class.name }}</box></row>
{%- endcomponent %}

{% component revision(reissue, identifier) -%}
<b color="#1a1a1a">Revision {{ reissue.revision }}</b>, which supersedes {% if reissue.supersedes == identifier %}the earlier issue of {% endif %}{{ reissue.supersedes }}
{%- endcomponent %}

{% component missing() -%}
<span color="#b02a2a" bold="true">Missing</span>
{%- endcomponent %}

{# The cells of an outlet's row, after the one that numbers it. #}
{% component outlet_cells(outlet, @lacks_butt_type) -%}
<td align="left">{{ outlet.hydrant or "–" }}</td>
<td>{{ outlet.count }}</td>
<td>{{ outlet.diameter or "–" }}</td>
<td align="left">{% if outlet.kind %}{{ outlet.kind }}{% elif lacks_butt_type %}{{ <missing /> }}{% else %}–{% endif %}</td>
<td>{{ outlet.coefficient or "–" }}</td>
<td>{{ outlet.pumper_factor or "–" }}</td>
<td>{{ outlet.pitot or "metered" }}</td>
<td>{{ outlet.flow }}</td>
<td align="left">{{ outlet.comment }}</td>
{%- endcomponent %}
